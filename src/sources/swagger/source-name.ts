export const SOURCE = 'Swagger';
