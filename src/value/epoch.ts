/** As seconds, this is the year 5138; as milliseconds, 1973. A smaller timestamp could be either. */
export const SURELY_MILLISECONDS = 1e11;
