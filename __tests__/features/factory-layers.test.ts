import { defineFactory, EntityGenerator, Field, Key, Range, Unique } from '../../src';
import { MODES } from '../support/modes';

class Desk {
  @Field() colour!: string;
  @Field() wood!: string;
}
class Room {
  @Field() desk!: Desk;
  @Field(() => [Desk]) spares!: Desk[];
}

describe('a trait with an afterCreate', () => {
  test('runs only where it is applied, once, after the definition and in order', () => {
    const mark = (text: string) => (desk: Desk) => void (desk.colour += text);
    const desks = defineFactory(Desk, {
      rules: { colour: '' },
      afterCreate: mark('0'),
      traits: { a: { wood: 'oak', afterCreate: mark('a') }, b: { afterCreate: mark('b') } },
    });
    expect({ ...desks.create() }).toEqual({ colour: '0', wood: 'wood' });
    expect({ ...desks.with('b', 'a', 'b').create() }).toEqual({ colour: '0ba', wood: 'oak' });
    expect(EntityGenerator.create(Room, { desk: desks.with('b') }).desk.colour).toBe('0b');
  });

  test('a property of that name is still overridden', () => {
    class Hooks {
      @Field() afterCreate!: string;
    }
    const hooks = defineFactory(Hooks, { traits: { a: { afterCreate: () => 'ruled' } } });
    expect(hooks.with('a').create().afterCreate).toBe('ruled');
  });

  test('anything but a function is refused', () => {
    expect(() => defineFactory(Desk, { traits: { a: { afterCreate: 1 as never } } })).toThrow(
      /The afterCreate of the trait "a" of Desk cannot be 1/,
    );
  });
});

describe('factories for one child', () => {
  const afterCreate = jest.fn();
  const desks = defineFactory(Desk, {
    rules: { colour: 'grey', wood: 'pine' },
    traits: { red: { colour: 'red' }, blue: { colour: 'blue' }, oak: { wood: 'oak' } },
    afterCreate,
  });
  const both = (given: never) => ({ desk: given, spares: given });
  const rooms = defineFactory(Room, {
    traits: {
      red: both(desks.with('red') as never),
      blue: both(desks.with('blue') as never),
      oak: both(desks.with('oak') as never),
      ash: both(defineFactory(Desk, { rules: { wood: 'ash' } }) as never),
      green: { desk: { colour: 'green' } },
      ruled: { desk: () => desks.with('oak') },
    },
  });

  test.each([
    [['red', 'oak'], 'red oak'],
    [['oak', 'red', 'blue'], 'blue oak'],
    [['red', 'ash'], 'red ash'],
    [['green', 'ash'], 'green ash'],
    [['red', 'green', 'oak'], 'green oak'],
    [['green', 'red'], 'red pine'],
    [['red', 'ruled'], 'red oak'],
  ] as const)('%j merge to %s', (traits, expected) => {
    const { colour, wood } = rooms.with(...traits).create().desk;
    expect(`${colour} ${wood}`).toBe(expected);
  });

  test('they merge in a list and in a call, and a hook that both have runs once', () => {
    afterCreate.mockClear();
    const room = rooms.with('red').create({ desk: desks.with('oak'), spares: desks.with('oak') });
    expect([room.desk, ...room.spares]).toEqual([0, 1].map(() => ({ colour: 'red', wood: 'oak' })));
    expect(afterCreate).toHaveBeenCalledTimes(2);
  });

  test('a factory of another class replaces what lies beneath it', () => {
    class Bench {
      @Field() seats!: number;
    }
    for (const trait of ['red', 'green'] as const)
      expect(Object.keys(rooms.with(trait).create({ desk: defineFactory(Bench) as never }).desk)).toEqual([
        'seats',
      ]);
  });
});

describe('unique values, where only some objects come from a factory', () => {
  class Song {
    @Key() id!: number;
    @Unique() code!: string;
    @Range(1, 40) @Unique() slot!: number;
  }
  class Album {
    @Field() single!: Song;
    @Field(() => [Song]) tracks!: Song[];
    @Field() bonus!: Song;
  }
  const songsOf = (albums: Album[]) =>
    albums.flatMap(({ single, tracks, bonus }) => [single, ...tracks, bonus]);

  test.each(MODES)('%s values do not repeat in a call', (_, options) => {
    const overrides = { tracks: defineFactory(Song), bonus: () => bonuses };
    const bonuses = defineFactory(Song, { rules: { slot: ({ random }) => random.int32(1, 40) } });
    const songs = songsOf(
      EntityGenerator.createMany(Album, 4, overrides, { ...options, collectionSize: 2, seed: 1 }),
    );
    for (const name of ['id', 'code', 'slot'] as const)
      expect(new Set(songs.map((song) => song[name])).size).toBe(16);
  });

  test('only the values that collided change', () => {
    class Tune {
      @Key() id!: number;
    }
    class Disc {
      @Field() single!: Tune;
      @Field() other!: Tune;
    }
    const discs = EntityGenerator.createMany(Disc, 4, { other: defineFactory(Tune) });
    expect(discs.map(({ single }) => single.id)).toEqual([1, 3, 5, 7]);
    expect(discs.map(({ other }) => other.id)).toEqual([1001, 2, 1002, 4]);
  });
});
