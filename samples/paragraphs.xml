<?xml version="1.0" encoding="UTF-8"?>
<document>
  <p style="heading">
    <run id="1">
      <text>Café society</text>
    </run>
  </p>
  <p>
    <br/>
    <run id="2" bold="true">
      <text>Runs, properties and breaks</text>
    </run>
    <properties>
      <font>Georgia</font>
      <size>10.5</size>
    </properties>
    <br/>
    <run id="3">
      <text> keep their order.</text>
    </run>
  </p>
</document>
