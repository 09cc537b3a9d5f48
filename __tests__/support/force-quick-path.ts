import { forceQuickPath } from '../../src/generate/quick/compiling';

forceQuickPath(process.env.QUICK_PATH as 'on' | 'off');
