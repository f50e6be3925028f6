import { report } from './report.js';

report({ eval: () => window.eval('1'), newFunction: () => new Function('return 1')() });
