#!/usr/bin/env node
import type * as Main from './main';
import { isSupervised, supervise } from './supervise';

if (isSupervised()) (require('./main') as typeof Main).main(`${__dirname}/../../package.json`);
else supervise(__filename);
