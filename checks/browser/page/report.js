/** Runs the steps in the page's own script, where the CSP applies, and leaves their results for the check to read. */
export async function report(steps) {
  const violations = [];
  document.addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI));
  const results = {};
  for (const [name, step] of Object.entries(steps)) {
    try {
      results[name] = await step();
    } catch (error) {
      results[name] = `${error.name}: ${error.message}`;
    }
  }

  // An inline script is refused last. Reports arrive in order, so all the others are in once its report is.
  const refused = new Promise((resolve) =>
    document.addEventListener('securitypolicyviolation', (event) => event.blockedURI === 'inline' && resolve()),
  );
  document.head.append(Object.assign(document.createElement('script'), { textContent: '0' }));
  await refused;
  const textContent = JSON.stringify({ results, violations: violations.slice(0, -1) });
  document.body.append(Object.assign(document.createElement('output'), { textContent }));
}
