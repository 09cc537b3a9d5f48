import { forceQuickPath } from '../../src/generate/quick/quick-path';

forceQuickPath(process.env.QUICK_PATH as 'on' | 'off');
