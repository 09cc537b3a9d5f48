import './wiring/large-packages';
import './wiring/sources';

export type { HandleOptions } from '../features/openapi/mock/handle-options';
export { loadOpenApi, type OpenApi, openApi } from '../features/openapi/open-api';
