// The report package is slow to load, so this file is imported only when a report is wanted.
export * from '@foodweb/report';
export { runsEvidence, webEvidence } from '@foodweb/report/internal';
