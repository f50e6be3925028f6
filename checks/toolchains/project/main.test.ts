import { test } from 'vitest';

test('the program runs', () => import('./main.js'));
