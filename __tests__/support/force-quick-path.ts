import { forceQuickPath } from '../../src/core/generate/quick/compiling';

forceQuickPath(process.env.QUICK_PATH as 'on' | 'off');
