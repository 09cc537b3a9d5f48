import '../features/fast-check/demand-peer';
import './wiring/large-packages';
import './wiring/sources';

export { arbitrary } from '../features/fast-check/arbitrary';
