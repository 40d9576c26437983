export const MASK = '********';
