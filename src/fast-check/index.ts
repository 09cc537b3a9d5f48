import './demand-peer';
import '../api/large-packages';
import '../api/sources';

export { arbitrary } from '../features/fast-check/arbitrary';
