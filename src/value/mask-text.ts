/** What stands in for a hidden value. It is the same for all, so it gives away not even a length. */
export const MASK = '********';
