// `entity-generator/jest-replay`, for `setupFilesAfterEnv`. Every test file loads it, so it must not load the library.
import { installReplay } from '../transform/replay/install-replay';

installReplay();
