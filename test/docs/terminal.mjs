// Loaded before the CLI, so that it takes the transcript file for the terminal that a reader of the manual has.
import { fstatSync, statSync } from 'node:fs';

if (fstatSync(1).ino === statSync(process.env.TRANSCRIPT).ino) process.stdout.isTTY = true;
