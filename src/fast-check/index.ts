import '../api/sources';

export { arbitrary } from '../features/fast-check/arbitrary';
