export const SOURCE = 'GraphQL';
