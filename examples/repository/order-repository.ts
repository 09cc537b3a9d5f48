import * as sql from 'mssql';

export interface Order {
  id: bigint;
  status: string;
  total: number;
  note: string | undefined;
}

interface OrderRow {
  Id: string;
  Status: string;
  Total: number;
  Note: string | null;
}

const DEADLOCK = 1205;
const MOST_ATTEMPTS = 3;

/** Production code: it knows mssql, and nothing of the fakes. */
export class OrderRepository {
  constructor(private readonly pool: sql.ConnectionPool) {}

  async find(id: bigint): Promise<Order | undefined> {
    const { recordset } = await this.pool
      .request()
      .input('id', sql.BigInt, String(id))
      .query<OrderRow>('SELECT Id, Status, Total, Note FROM Orders WHERE Id = @id');
    return recordset.map(toOrder)[0];
  }

  async history(customerId: number): Promise<{ name: string | undefined; orders: Order[] }> {
    const { recordsets } = await new sql.Request(this.pool)
      .input('customerId', sql.Int, customerId)
      .execute<[{ Name: string }, OrderRow]>('dbo.CustomerHistory');
    const [customers, orders] = recordsets;
    return { name: customers[0]?.Name, orders: orders.map(toOrder) };
  }

  /** Hands over the orders one at a time, without holding them all. */
  export(write: (order: Order) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      const request = this.pool.request();
      request.stream = true;
      request.on('row', (row: OrderRow) => write(toOrder(row)));
      request.on('error', reject).on('done', () => resolve());
      void request.query('SELECT Id, Status, Total, Note FROM Orders');
    });
  }

  /** Says whether there was such an order. */
  async cancel(id: bigint): Promise<boolean> {
    for (let attempt = 1; ; attempt++) {
      const transaction = await new sql.Transaction(this.pool).begin();
      let changed: boolean;
      try {
        const { rowsAffected } = await new sql.Request(transaction)
          .query`UPDATE Orders SET Status = 'void' WHERE Id = ${String(id)}`;
        changed = rowsAffected[0] === 1;
      } catch (error) {
        // The server has already rolled back the victim of a deadlock.
        const isDeadlock = error instanceof sql.RequestError && error.number === DEADLOCK;
        if (!isDeadlock) await transaction.rollback();
        if (isDeadlock && attempt < MOST_ATTEMPTS) continue;
        throw error;
      }
      await transaction.commit();
      return changed;
    }
  }
}

function toOrder(row: OrderRow): Order {
  return { id: BigInt(row.Id), status: row.Status.trimEnd(), total: row.Total, note: row.Note ?? undefined };
}
