#!/usr/bin/env node
import { command } from './on-demand';
import { isSupervised, supervise } from './supervise';

if (isSupervised()) command().main(`${__dirname}/../../package.json`);
else supervise(__filename);
