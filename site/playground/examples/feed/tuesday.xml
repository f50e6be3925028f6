<rss version="2.0">
  <channel>
    <title>Harbour notes</title>
    <item>
      <title>Sounds of the fish market</title>
      <link>https://example.org/market</link>
      <enclosure url="https://example.org/market.mp3" length="48213"/>
    </item>
  </channel>
</rss>
