<rss version="2.0">
  <channel>
    <title>Harbour notes</title>
    <item>
      <title><![CDATA[Fog & foghorns]]></title>
      <link>https://example.org/fog</link>
      <category>Weather</category>
      <enclosure url="https://example.org/fog.mp3" length="90210"/>
    </item>
  </channel>
</rss>
