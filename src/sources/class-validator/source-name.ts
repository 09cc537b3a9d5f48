export const SOURCE = 'class-validator';
