/** Words for problem codes: why it happened and, where something can be done, what. */
export type ProblemWording = Record<string, (detail: string) => { reason: string; advice?: string }>;
