// Invents films and the people who rate them. Each viewer has one taste, and the largest audience likes action: so
// the most rated films please the same people over again, while the best five have something for everyone.
import { createRandom } from 'drsub';

const SEED = 1;
const VIEWERS = 300;

/** For each genre, its share of the viewers and the words that its titles are made of. */
const GENRES = [
  {
    name: 'Action',
    share: 0.4,
    starts: ['Last Train to', 'Escape from', 'The Siege of', 'Smoke over'],
    ends: ['Karsk', 'Port Veloz', 'Ironmouth'],
  },
  {
    name: 'Comedy',
    share: 0.2,
    starts: ['My Uncle, the', 'The Reluctant', 'Never Trust a', 'Brunch with the'],
    ends: ['Beekeeper', 'Tuba Player', 'Notary'],
  },
  {
    name: 'Science fiction',
    share: 0.15,
    starts: ['Signal from', 'The Moons of', 'Slow Light to', 'Children of'],
    ends: ['Ossian Nine', 'Tau Verin', 'Halcyra'],
  },
  {
    name: 'Romance',
    share: 0.15,
    starts: ['A Summer in', 'Letters from', 'Two Tickets to', 'The Café at'],
    ends: ['Belmarais', 'Santa Orla', 'Wrenhaven'],
  },
  {
    name: 'Documentary',
    share: 0.1,
    starts: ['A Year among', 'The Quiet Life of', 'Counting', 'In Search of'],
    ends: ['Lichens', 'Salt Barges', 'Night Moths'],
  },
];

function inventFilms(random) {
  const films = GENRES.flatMap((genre) =>
    genre.starts.flatMap((start) =>
      genre.ends.map((end) => ({
        title: `${start} ${end} (${1975 + random.integer(50)})`,
        genre,
        quality: random.uniform(),
      })),
    ),
  );
  random.shuffle(films);
  return films.map((film, i) => ({ id: i + 1, ...film }));
}

function inventRatings(films, random) {
  const tastes = GENRES.flatMap((genre) => Array(Math.round(genre.share * VIEWERS)).fill(genre));
  random.shuffle(tastes);
  return tastes.flatMap((taste, viewer) =>
    films.flatMap(({ id, genre, quality }) => {
      const liked = genre === taste;
      const chanceToWatch = liked ? 0.3 + 0.6 * quality : 0.25 * genre.share;
      if (random.uniform() >= chanceToWatch) return [];
      const opinion = (liked ? 3.5 : 1.5) + quality + 0.5 * random.normal();
      return [[viewer + 1, id, Math.min(5, Math.max(0.5, Math.round(2 * opinion) / 2))]];
    }),
  );
}

const cell = (value) => (String(value).includes(',') ? `"${value}"` : value);
const csv = (rows) => rows.map((row) => `${row.map(cell).join(',')}\n`).join('');

/** The text of each file, by its name. */
export function generate() {
  const random = createRandom(SEED);
  const films = inventFilms(random.split('films'));
  return {
    'ratings.csv': csv([['user', 'film', 'rating'], ...inventRatings(films, random.split('ratings'))]),
    'titles.csv': csv([['film', 'title', 'genre'], ...films.map(({ id, title, genre }) => [id, title, genre.name])]),
  };
}
