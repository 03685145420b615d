// Writes the catches and surveys of examples/invented-bay. Run it from the root, after a build.
import { readFileSync, writeFileSync } from 'node:fs';
import { configure, normal, randomStream, simulate, speciesIndex, withTraits } from 'foodweb/core';
import { ecosim } from 'foodweb/ecosim';
import { readWeb } from 'foodweb/formats';

const FOLDER = 'examples/invented-bay';
const FIRST_YEAR = 1991;
const YEARS = 32;
const VULNERABILITIES = { Cod: 5, Flatfish: 4, Herring: 1.5 };
const CATCHABILITIES = { Shrimp: 12, Herring: 40, Flatfish: 25, Cod: 30, Seals: 900 };
const OBSERVATION_ERROR = 0.07;
/** Each group's fishing rate rises and falls: its stated rate, the size of the swing, and its period in years. */
const FISHING = {
  Shrimp: [0.2, 0.8, 11],
  Herring: [0.25, -0.9, 19],
  Flatfish: [0.16, 0.9, 15],
  Cod: [0.28, 0.9, 17],
};

const files = ['model.csv', 'diet.csv'].map((name) => ({
  name,
  bytes: readFileSync(`${FOLDER}/model/${name}`),
}));
const web = withTraits(readWeb(files), {
  species: ({ name }) => (name in VULNERABILITIES ? { vulnerability: VULNERABILITIES[name] } : {}),
});
const times = Array.from({ length: YEARS }, (_, time) => time);
const changes = Object.entries(FISHING).flatMap(([species, [rate, swing, period]]) =>
  times.map((time) => ({
    time,
    species,
    trait: 'harvest',
    value: rate * (1 + swing * Math.sin((2 * Math.PI * time) / period)),
  })),
);
const { biomass } = simulate(web, configure(ecosim), {
  years: YEARS,
  noise: 0.02,
  schedule: { changes },
}).run();
const biomassOf = (species, time) =>
  biomass[time * web.species.length + speciesIndex(web, species)];
const rounded = (value) => Number(value.toPrecision(3));
const write = (name, rows) =>
  writeFileSync(`${FOLDER}/${name}`, rows.map((row) => `${row.join(',')}\n`).join(''));

write('catches.csv', [
  ['Group', 'Year', 'Value'],
  ...changes.map(({ time, species, value }) => [
    species,
    FIRST_YEAR + time,
    rounded(value * biomassOf(species, time)),
  ]),
]);
const random = randomStream(1, 'surveys');
write('surveys.csv', [
  ['Group', 'Year', 'Value', 'Stdev', 'Type'],
  ...Object.entries(CATCHABILITIES).flatMap(([species, catchability]) =>
    times.map((time) => {
      const value =
        catchability * biomassOf(species, time) * Math.exp(OBSERVATION_ERROR * normal(random));
      return [
        species,
        FIRST_YEAR + time,
        rounded(value),
        rounded(OBSERVATION_ERROR * value),
        'index',
      ];
    }),
  ),
]);
