export const EXIT_STATUS = { ourFault: 1, badInput: 2, noSolution: 3 } as const;
