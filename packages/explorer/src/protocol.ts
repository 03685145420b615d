// What passes between the page and its workers. All of it is plain data.
import type { OptionDescription, WebFile } from '@foodweb/core';
import type { Calibration } from '@foodweb/core/internal/simulation';
import type { ReadOptions, SourceFile } from '@foodweb/formats';
import type { AccountTable, SeriesUse, WebFormat } from '@foodweb/formats/internal';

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
  /** Whether a null met too many dead ends, which a steadier null may not. */
  readonly byChance?: boolean;
  /** The parts of the text that belong beside a species or a link. */
  readonly marks: readonly (Place & { readonly text: string })[];
}

export interface Catalogue {
  /** The models that suit the web that the page opens with. The null is first. */
  readonly firstModels: readonly ModelChoice[];
  readonly hindcastModels: readonly ModelChoice[];
  /** The id of the null that does not drift. */
  readonly steadyNull: string;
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

/** What a file beside the web is for. Each is named as the command's flag for it. */
export type Use = SeriesUse | 'constraints';

/** What settles files that could be read in more than one way. */
export interface Reading extends Omit<ReadOptions, 'warn' | 'account'> {
  readonly settings: Typed;
}

/** The files beside the web. They are read anew for each result, since the web may have been edited. */
export interface Data {
  readonly files: Readonly<Partial<Record<Use, SourceFile>>>;
  /** The RCaN workbook that the web came from. A reconstruction uses all of it. */
  readonly workbook?: SourceFile;
  readonly reading: Reading;
}

/** Everything that the user has chosen. None of it has been validated. */
export interface Study {
  readonly web: WebFile;
  readonly data: Data;
  /** The first is the null. */
  readonly models: readonly ModelChoice[];
  readonly settings: Typed;
  readonly version: string;
}

export interface View {
  /** The title is text. The others are escaped HTML: a part of the page, and a whole report. Absent if nothing could be computed. */
  readonly result?: { readonly title: string; readonly sections: string; readonly report: string };
  readonly problems: readonly Problem[];
  readonly nullDrifts?: boolean;
}

/** What a reader made of one input. */
export interface FileReport {
  /** What it holds, in a few words. */
  readonly contents?: string;
  readonly account: readonly AccountTable[];
  /** The headers of its columns. */
  readonly columns: readonly string[];
  /** Those of the columns that the user has settled which it has. */
  readonly settled: readonly string[];
  readonly warnings: readonly string[];
  /** Why it was refused. */
  readonly problem?: string;
}

export type WebSource =
  | { readonly kind: 'example'; readonly name: string }
  | { readonly kind: 'invented bay' }
  | { readonly kind: 'niche'; readonly settings: Typed }
  | {
      readonly kind: 'files';
      readonly files: readonly SourceFile[];
      readonly reading: Reading;
      /** If this is given, time series are told from the web's files. Series that come alone belong to this web. */
      readonly currentWeb?: WebFile;
    };

export interface Opened extends Pick<Data, 'files' | 'workbook'> {
  /** Absent if there were only time series, or if the web was refused. */
  readonly web?: {
    readonly file: WebFile;
    readonly models: readonly ModelChoice[];
    readonly sources: readonly SourceFile[];
  };
  readonly report: FileReport;
}

/** The results that are computed in tasks, by several workers. */
export type JobKind = 'test' | 'hindcast' | 'reconstruct';
export type ResultFormat = 'json' | 'csv';

export interface Questions {
  catalogue: WebFile;
  open: WebSource;
  inspect: Pick<Study, 'web' | 'data'>;
  save: { readonly web: WebFile; readonly format: WebFormat };
  workbook: Study;
  runs: Study;
  network: Study;
  /** The worker keeps the job for the questions below. */
  prepare: { readonly kind: JobKind; readonly study: Study; readonly calibrations: Calibration[] };
  task: number;
  /** The job's first parts. */
  drift: readonly unknown[];
  /** All its parts. The worker keeps the result, for `export`. */
  finish: readonly unknown[];
  export: ResultFormat;
}

export interface Answers {
  catalogue: Catalogue;
  open: Opened;
  inspect: Partial<Record<Use, FileReport>>;
  /** Contents, by file name. */
  save: ReadonlyMap<string, string>;
  workbook: Blob;
  runs: View;
  network: View;
  prepare: {
    readonly size: number;
    /** How many of the first parts `drift` needs. */
    readonly earlyParts: number;
    readonly calibrations: Calibration[];
  };
  task: unknown;
  drift: string | undefined;
  finish: View;
  export: Blob;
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
