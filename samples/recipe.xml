<?xml version="1.0" encoding="UTF-8"?>
<recipe serves="4">
  <title>Crêpes</title>
  <cooking-time>PT20M</cooking-time>
  <ingredient amount="250" unit="g">flour</ingredient>
  <ingredient amount="0.50" unit="l">milk</ingredient>
  <ingredient amount="4">eggs</ingredient>
</recipe>
