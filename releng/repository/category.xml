<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.backporch.compiler">
    <category name="backporch"/>
  </feature>
  <category-def name="backporch" label="Backporch"/>
</site>
