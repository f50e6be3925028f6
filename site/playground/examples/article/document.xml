<article>
  <heading>Green tea</heading>
  <p>Use water that is <em>not</em> boiling.</p>
  <p>Steep for <minutes>2</minutes> minutes.<br/>Pour.</p>
</article>
