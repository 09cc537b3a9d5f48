export const SOURCE = 'its table';
