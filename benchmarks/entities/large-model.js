const { IsString } = require('class-validator');
const { Column, Entity, ManyToOne, PrimaryGeneratedColumn } = require('typeorm');

const HUBS = 3;

/** TypeORM entities of 25 columns. Each has 8 relations, 3 of them to the hubs, which have 50. */
exports.largeModel = (count = 150) => {
  const types = Array.from({ length: count }, (_, index) =>
    Object.defineProperty(class {}, 'name', { value: `Part${index}` }),
  );
  for (const [index, { prototype }] of types.entries()) {
    Entity()(types[index]);
    PrimaryGeneratedColumn('uuid')(prototype, 'id');
    for (let column = 0; column < 25; column++)
      for (const decorate of [Column('varchar'), IsString()]) decorate(prototype, `note${column}`);
    for (let link = 0; link < (index < HUBS ? 50 : 8); link++)
      ManyToOne(() => types[link < HUBS ? link : (index * 7 + link * 3) % count])(prototype, `link${link}`);
  }
  return types;
};
