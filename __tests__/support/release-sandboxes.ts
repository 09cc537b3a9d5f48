// Left alone, a worker's heap grows to a gigabyte of finished test files, and freeing it can outlast the half second
// that Jest gives a worker to exit.
import { setFlagsFromString } from 'node:v8';

// V8 keeps an unused hidden class for two more collections, and each holds the whole sandbox that made it.
setFlagsFromString('--retain-maps-for-n-gc=0');
// With memory to spare, V8 waits for the heap to quadruple before it collects again.
setFlagsFromString('--heap-growing-percent=100');
