// What passes between the page and its workers. All of it is plain data.
import type { OptionDescription, WebFile } from '@foodweb/core';
import type { ReadOptions, SourceFile } from '@foodweb/formats';
import type { WebFormat } from '@foodweb/formats/internal';

/** What the page is born with. */
export interface Start {
  readonly web: WebFile;
  readonly version: string;
  /** The worker's source. */
  readonly worker: string;
}

export type List = 'species' | 'links';

export interface Place {
  readonly list: List;
  readonly index: number;
  readonly field?: string;
}

export interface Problem {
  readonly text: string;
  /** The position of the model that cannot run, if the problem is one model's. */
  readonly model?: number;
  /** The parts of the text that belong beside a species or a link. */
  readonly marks: readonly (Place & { readonly text: string })[];
}

export interface Catalogue {
  /** The ids of the models that the page opens with. The null is first. */
  readonly firstModels: readonly string[];
  readonly examples: readonly string[];
  readonly formats: readonly WebFormat[];
  readonly traits: Readonly<Record<List, readonly string[]>>;
  readonly models: readonly {
    readonly id: string;
    readonly summary: string;
    readonly options: readonly OptionDescription[];
  }[];
  /** By a model's position. */
  readonly colours: readonly string[];
}

/** Text as it was typed, by name. */
export type Typed = Readonly<Record<string, string>>;

export interface ModelChoice {
  readonly id: string;
  /** Only those that the user has set. */
  readonly options: Typed;
}

/** Everything that the user has chosen. None of it has been validated. */
export interface Study {
  readonly web: WebFile;
  /** The first is the null. */
  readonly models: readonly ModelChoice[];
  readonly settings: Typed;
  readonly version: string;
}

export interface View {
  /** Escaped HTML: a part of the page, and a whole report. Absent if nothing could be computed. */
  readonly result?: { readonly sections: string; readonly report: string };
  readonly problems: readonly Problem[];
}

export type WebSource =
  | { readonly kind: 'example'; readonly name: string }
  | { readonly kind: 'niche'; readonly settings: Typed }
  | ({ readonly kind: 'files'; readonly files: readonly SourceFile[] } & Omit<ReadOptions, 'warn'>);

export interface Questions {
  catalogue: null;
  open: WebSource;
  save: { readonly web: WebFile; readonly format: WebFormat };
  runs: Study;
  network: Study;
  test: Study;
}

export interface Answers {
  catalogue: Catalogue;
  open: { readonly web: WebFile; readonly warnings: readonly string[] };
  /** Contents, by file name. */
  save: ReadonlyMap<string, string>;
  runs: View;
  network: View;
  test: View;
}

export type Topic = keyof Questions;

export interface Request<T extends Topic> {
  readonly topic: T;
  readonly question: Questions[T];
}

export type Progress = (done: number, total: number) => void;

export type Outcome<T extends Topic> =
  | { readonly kind: 'answer'; readonly answer: Answers[T] }
  | { readonly kind: 'refusal'; readonly problem: Problem };

export type Reply<T extends Topic> =
  Outcome<T> | { readonly kind: 'progress'; readonly done: number; readonly total: number };
