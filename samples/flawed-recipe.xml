<?xml version="1.0" encoding="UTF-8"?>
<recipe>
  <cooking-time>PT20M</cooking-time>
  <title>Crêpes</title>
  <ingredient amount="250" unit="g">flour</ingredient>
  <ingredient amount="0,50" unit="l">milk</ingredient>
  <ingredient amount="1" unit="pinch">salt</ingredient>
</recipe>
