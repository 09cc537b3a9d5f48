import { requirePeer } from '../../core/errors/missing-package';

// The arbitrary extends a class of fast-check as it loads, so this comes first.
requirePeer('fast-check', (): unknown => require('fast-check'));
