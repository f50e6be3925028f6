// The parts share one installation of the tools.
import './compilers.mjs';
import './types.mjs';
import './vite.mjs';
import './jest.mjs';
import './runtimes.mjs';
import './nest.mjs';
