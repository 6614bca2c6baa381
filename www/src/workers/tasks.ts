// Long jobs, other than solving, that run in a worker. `runTask` calls them by name.
import {
  analyseLevel,
  certify,
  Collection,
  dailyPuzzle,
  decodeCodePage,
  designLevel,
  exportLevel,
  exportWarnings,
  generateLevels,
  gradedPuzzle,
  reviewGame,
  suggestEdits,
  type Review,
  type ReviewRequest,
  type Addition,
  type Analysis,
  type AnalysisRequest,
  type Suggestion,
  type SuggestionRequest,
  type CertificateRequest,
  type LevelRecord,
  type Decoded,
  type Designed,
  type DesignProgress,
  type Request,
  type ExportRequest,
  type File,
  type Game,
  type CollectionRecord,
  type Entry,
  type Win,
} from "../wasm/worker";
import { exploreTasks } from "./explore";
import { foreignTasks } from "./foreign";
import {
  inPortions,
  readEntries,
  withLevels,
  type CollectionText,
  type Overview,
  type Portion,
} from "./reading";

/** A request to the generator. `seconds` is the time limit for each level. */
type Order = Request & { game: Game; seconds?: number };

export type { Addition };

/** A solution, or else a game in progress, that a collection came with. */
export type SavedPlan = Win & { won: boolean };

/** Each takes its input, and may take a function to report progress with. */
export const tasks = {
  ...foreignTasks,
  ...exploreTasks,
  design: (
    { game, seconds, ...request }: Order,
    report: (progress: DesignProgress) => void,
  ): Designed => designLevel(game, request, seconds, report),
  generate: (
    { game, count, seconds, ...request }: Order & { count: number },
    report: (progress: DesignProgress) => void,
  ): LevelRecord[] => generateLevels(game, request, count, seconds, report),
  analyse: (request: AnalysisRequest, report: (soFar: Analysis) => void): Analysis =>
    analyseLevel(request, report),
  suggest: (request: SuggestionRequest, report: (found: Suggestion) => void): boolean =>
    suggestEdits(request, report),
  review: (request: ReviewRequest, report: (soFar: Review) => void): Review =>
    reviewGame(request, report),
  endless: ({ game, grade, seed }: { game: Game; grade: number; seed: number }): string =>
    gradedPuzzle(game, grade, seed),
  export: (request: ExportRequest): File[] => exportLevel(request),
  exportWithWarnings: (request: ExportRequest): { files: File[]; warnings: string[] } => ({
    files: exportLevel(request),
    warnings: exportWarnings(request),
  }),
  certify: (request: CertificateRequest): File[] => certify(request),
  daily: ({ game, date }: { game: Game; date: string }): string => dailyPuzzle(game, date),
  decode: ({ bytes, charset }: { bytes: Uint8Array; charset: string | undefined }): Decoded =>
    decodeCodePage(bytes, charset),
  read: (text: CollectionText, report: (portion: Portion<Entry>) => void): Overview =>
    readEntries(Collection, text, report),
  savedPlans: (text: CollectionText, report: (portion: Portion<SavedPlan>) => void): void =>
    withLevels(Collection, text, (levels) => {
      const plans = (start: number, end: number): SavedPlan[] => [
        ...levels.wins(start, end).map((plan) => ({ ...plan, won: true })),
        ...levels.snapshots(start, end).map((plan) => ({ ...plan, won: false })),
      ];
      inPortions(levels.summary().length, plans, report);
    }),
  record: (text: CollectionText): CollectionRecord =>
    withLevels(Collection, text, (levels) => levels.record()),
  write: (request: CollectionText & { title?: string; additions: Addition[] }): string =>
    withLevels(Collection, request, (levels) => levels.toText(request.title, request.additions)),
};

export type Tasks = typeof tasks;
