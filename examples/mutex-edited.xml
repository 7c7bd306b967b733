<?xml version="1.0" encoding="utf-8"?>
<nta>
  <declaration>// Fischer's protocol for mutual exclusion.
const int N = 4;
const int K = 2;
int owner;</declaration>
  <template>
    <name>P</name>
    <parameter>const int[1,N] me</parameter>
    <declaration>clock x;</declaration>
    <location id="id0" x="0" y="0"><name x="-14" y="-34">idle</name></location>
    <location id="id1" x="280" y="0"><name x="262" y="-34">asking</name>
      <label kind="invariant" x="300" y="-10">x &lt;= K</label></location>
    <location id="id2" x="280" y="140"><name x="258" y="154">waiting</name></location>
    <location id="id3" x="0" y="140"><name x="-22" y="154">critical</name></location>
    <init ref="id0"/>
    <transition><source ref="id0"/><target ref="id1"/>
      <label kind="guard" x="105" y="-20">owner == 0</label>
      <label kind="assignment" x="125" y="2">x = 0</label></transition>
    <transition><source ref="id1"/><target ref="id2"/>
      <label kind="assignment" x="196" y="50">owner = me</label></transition>
    <transition><source ref="id2"/><target ref="id1"/>
      <label kind="guard" x="338" y="54">owner == 0</label>
      <label kind="assignment" x="338" y="70">x = 0</label><nail x="330" y="70"/></transition>
    <transition><source ref="id2"/><target ref="id3"/>
      <label kind="guard" x="70" y="142">x &gt; K &amp;&amp; owner == me</label></transition>
    <transition><source ref="id3"/><target ref="id0"/>
      <label kind="assignment" x="8" y="76">owner = 0, x = 0</label></transition>
  </template>
  <system>system P;</system>
  <queries>
    <query><formula>A[] not (P(1).critical &amp;&amp; P(2).critical)</formula></query>
  </queries>
</nta>
