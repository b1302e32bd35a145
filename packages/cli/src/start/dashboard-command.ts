// The entry of the script that `runBundle` loads. What it imports here is set up at once, as plain constants.
import '../run/run.ts';
import { runProgram } from '../program.ts';

void runProgram();
