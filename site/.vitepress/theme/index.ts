import { defineClientComponent, type Theme } from 'vitepress';
import DefaultTheme from 'vitepress/theme';
import './style.css';

export default {
  extends: DefaultTheme,
  enhanceApp({ app }) {
    // Loaded on demand, so that the manual's pages don't carry an editor.
    app.component(
      'Playground',
      defineClientComponent(() => import('../../playground/Playground.vue')),
    );
  },
} satisfies Theme;
