export const PACKAGES = [
  '@octokit/webhooks-types@7.6.1',
  '@slack/web-api@8.8.0',
  '@types/aws-lambda@8.10.164',
  '@types/express@5.0.6',
  '@types/node@26.6.12',
  'axios@1.22.0',
  'fastify@5.12.10',
  'knex@3.3.0',
  'kysely@0.28.21',
  'stripe@23.4.0',
];

const IMPORTS = `
  import type * as Github from '@octokit/webhooks-types';
  import type * as Slack from '@slack/web-api';
  import type * as Aws from 'aws-lambda';
  import type * as Axios from 'axios';
  import type * as Express from 'express';
  import type * as Fastify from 'fastify';
  import type { Knex } from 'knex';
  import type * as Kysely from 'kysely';
  import type Stripe from 'stripe';`;

/** No literal fits a string enum or a class with private members, so types that hold one are not among them. */
const NAMES = {
  Aws: `APIGatewayProxyEvent APIGatewayProxyEventV2 APIGatewayProxyResultV2 APIGatewayAuthorizerResult ALBEvent S3Event SQSEvent
    SNSEvent SESEvent DynamoDBStreamEvent KinesisStreamEvent CloudFrontRequestEvent CloudFormationCustomResourceEvent
    CodePipelineEvent PreSignUpTriggerEvent LexV2Event Context EventBridgeEvent<'paid',{total:number}> AppSyncResolverEvent<{id:string}>`,
  Github: `PushEvent PullRequestEvent IssuesEvent IssueCommentEvent CheckRunEvent WorkflowRunEvent ReleaseEvent
    DeploymentStatusEvent DiscussionEvent InstallationEvent WebhookEvent Repository`,
  Slack: `AppMentionEvent MessageEvent ReactionAddedEvent SlackEvent KnownBlock View RichTextBlock ChatPostMessageArguments
    UsersInfoResponse ConversationsListResponse`,
  Stripe: `Event Customer Invoice PaymentIntent Charge Subscription Dispute Account Balance PaymentMethod Price
    ApiList<Stripe.Refund> Response<Stripe.Payout> SubscriptionCreateParams CustomerCreatedEvent`,
  Express: 'Request Response CookieOptions Application RequestHandler',
  Fastify: 'FastifyRequest FastifyReply FastifyServerOptions RouteOptions FastifyError FastifyBaseLogger',
  Knex: 'MigratorConfig ColumnInfo PoolConfig Migrator',
  Kysely:
    'CompiledQuery SelectQueryNode InsertQueryNode TableMetadata QueryResult<{id:number}> Driver Dialect',
  Axios: 'AxiosRequestConfig AxiosProgressEvent',
};

export const TYPES = Object.entries(NAMES).flatMap(([space, names]) =>
  names.split(/\s+/).map((name) => `${space}.${name}`),
);

/**
 * Code has no literal, and nor has a cycle. So a function is printed as a name that fits every signature and nothing but
 * a function, and an object that was seen above as one that fits anything.
 */
const PRELUDE = `
  import * as Stream from 'node:stream/iter';
  type AnyFunction = { <T>(first?: any, ...rest: any[]): first is any; (...args: any[]): any; new (...args: any[]): any };
  declare const stub: AnyFunction;
  declare function stubWith<T>(members: T): AnyFunction & T;
  declare function listWith<L extends unknown[], T>(items: L, members: T): L & T;
  declare const cycle: never;
  declare const instanceOfItsClass: never;`;

const PRINT = `
  async function print(value: any, above: unknown[] = []): Promise<string> {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'bigint') return value + 'n';
    if (typeof value === 'symbol') return 'Symbol()';
    if (Object(value) !== value) return String(value);
    if (above.includes(value)) return 'cycle';
    const inner = (part: unknown) => print(part, [...above, value]);
    const list = async (items: Iterable<unknown>) => '[' + (await Promise.all([...items].map(inner))).join(', ') + ']';
    const keys = [...Object.keys(value).filter((key) => !Array.isArray(value) || isNaN(+key)), ...Object.getOwnPropertySymbols(value)];
    const entry = async (key: any) => (typeof key === 'symbol' ? '[' + key.description!.replace(/^nodejs/, 'Symbol') + ']' : JSON.stringify(key)) + ': ' + (await inner(value[key]));
    const members = async () => '{ ' + (await Promise.all(keys.map(entry))).join(',\\n') + ' }';
    if (typeof value === 'function') return keys.length > 0 ? 'stubWith(' + (await members()) + ')' : 'stub';
    if (Array.isArray(value)) return keys.length > 0 ? 'listWith(' + (await list(value)) + ', ' + (await members()) + ')' : list(value);
    if (Object.getPrototypeOf(value) === Object.prototype) return members();
    const { name } = value.constructor;
    if (value instanceof Promise) return 'Promise.resolve(' + (await inner(await value)) + ')';
    if (value instanceof Map || value instanceof Set) return 'new ' + name + '(' + (await list(value)) + ')';
    if (Buffer.isBuffer(value)) return 'Buffer.alloc(1)';
    if (value instanceof Error) return 'Object.assign(new Error(), ' + (await members()) + ')';
    return name in globalThis ? '(null! as InstanceType<typeof ' + name + '>)' : 'instanceOfItsClass';
  }`;

/** A program that makes each type in each mode, and writes the values as typed constants to values.ts. */
export function generatorFor(types: readonly string[]): string {
  const makers = types.map(
    (type) =>
      `[${JSON.stringify(type)}, (options: object) => EntityGenerator.create<${type}>(undefined, options)]`,
  );
  return `${IMPORTS}
    import { writeFileSync } from 'node:fs';
    import { EntityGenerator } from 'entity-generator';
    ${PRINT}
    async function main() {
      const lines = [${JSON.stringify(IMPORTS + PRELUDE)}];
      for (const [type, make] of [${makers.join(',\n')}] as const)
        for (const values of ['named', 'random', 'realistic']) {
          try {
            const value = make({ values, seed: Number(process.env.SEED ?? 1), strict: process.env.STRICT !== 'off' });
            lines.push('export const value' + lines.length + ': ' + type + ' = ' + (await print(value)) + ';');
          } catch (error) {
            console.log(type, values, (error as Error).message);
          }
        }
      writeFileSync('values.ts', lines.join('\\n'));
      console.log(lines.length - 1, 'values');
    }
    main();`;
}
