import { IsDivisibleBy, IsEmail, IsIBAN, Matches, MaxLength, Min, validateSync } from 'class-validator';
import { EntityGenerator } from 'entity-generator';

class Payee {
  @IsEmail() @Matches(/@acme\.com$/) contact!: string;
  @IsIBAN() @Matches(/^DE/) account!: string;
  @Matches(/^(?=.*[A-Z])(?=.*\d)(?=.*\W).{8,}$/) @MaxLength(12) password!: string;
  @Min(12) @IsDivisibleBy(5) limit!: number;
}

const payee = EntityGenerator.create(Payee);

expect(payee).toMatchObject({ contact: 'contact@acme.com', password: 'passwordA1!', limit: 15 });
expect(validateSync(payee)).toEqual([]);
