import { defineFactory, Field, Key } from 'entity-generator';

class User {
  @Key() id!: number;
  @Field() firstName!: string;
  @Field() email!: string;
  admin = false;
}

const users = defineFactory(User, { values: 'realistic', traits: { admin: { admin: true } } });

expect(users.with('admin').create()).toMatchObject({ admin: true, email: expect.stringContaining('@') });
