export const SCOR = `Brook
  4  3
Moss
Snail
Trout
Mud
  1 .5000000E+02
  2 5
  3 1
  4 .2E 02
 -1
1 30
-1
3 0.5
4 4
-1
1 14
2 8
3 1.5
4 1
-1
1 2 10
2 3 2
1 4 6
2 4 3
4 2 3
4 3 1
3 4 1
-1
`;

/** The same network, as the collections of flow networks keep it. */
export const PAJEK_PROJECT = `% A comment
*partition ECO types
*vertices 7
1\n1\n1\n2\n3\n4\n5
*network Brook
*vertices 7
1 "Moss" 0.1 0.2
2 "Snail"
3 Trout
4 "Mud"
5 "Input"
6 "Output"
7 "Respiration"
*arcs
5 1 30\n3 6 0.5\n4 6 4\n1 7 14\n2 7 8\n3 7 1.5\n4 7 1
1 2 10 c Blue\n2 3 2\n1 4 6\n2 4 3\n4 2 3\n4 3 1\n3 4 1
*vector bio-masses
*vertices 7
50\n5\n1\n20\n0\n0\n0
`;

export const GRAPHML = `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="a" for="node" attr.name="label" attr.type="string"/>
  <key id="b" for="node" attr.name="B (g/m2)" attr.type="double"><default>7</default></key>
  <key id="c" for="node" attr.name="Body mass (g)" attr.type="string"/>
  <key id="x" for="node" attr.name="x" attr.type="float"/>
  <key id="w" for="edge" attr.name="weight" attr.type="double"/>
  <graph id="G" edgedefault="directed">
    <edge source="n0" target="n1"><data key="w">10</data></edge>
    <node id="n0"><data key="a">Moss &amp; fern</data><data key="x">3</data></node>
    <node id="n1"><data key="a"><![CDATA[<Snail>]]></data><data key="b">NaN</data><data key="c">2</data></node>
    <edge source="n1" target="n1"><data key="w">0</data></edge>
  </graph>
</graphml>
`;
