<!-- No schema: the model comes from sample documents. -->
<rss version="2.0">
  <channel>
    <title>Harbour notes</title>
    <item>
      <title>The ferry runs again</title>
      <link>https://example.org/ferry</link>
      <category>Travel</category>
      <category>Winter</category>
    </item>
    <item>
      <title>High water at noon</title>
      <link>https://example.org/tide</link>
    </item>
  </channel>
</rss>
