<?xml version="1.0" encoding="utf-8"?>
<nta>
  <declaration>// Two clients take turns at a server, which queues their requests.
const int N = 2;
typedef int[0,N-1] id_t;
chan ask[N];
urgent chan grant[N];
broadcast chan done;
struct { id_t items[N]; int[0,N] length; } queue;

void push(id_t id) { queue.items[queue.length++] = id; }
id_t first() { return queue.items[0]; }
void pop() {
  int i;
  for (i = 1; i &lt; queue.length; i++) queue.items[i - 1] = queue.items[i];
  queue.length -= 1;
}</declaration>
  <template>
    <name>Client</name>
    <parameter>const id_t id</parameter>
    <declaration>clock x;</declaration>
    <location id="c0" x="0" y="0"><name x="-20" y="-34">idle</name></location>
    <location id="c1" x="200" y="0"><name x="180" y="-34">waiting</name></location>
    <location id="c2" x="100" y="150"><name x="80" y="166">served</name><label kind="invariant" x="80" y="183">x &lt;= 3</label></location>
    <init ref="c0"/>
    <transition><source ref="c0"/><target ref="c1"/><label kind="synchronisation">ask[id]!</label></transition>
    <transition><source ref="c1"/><target ref="c2"/><label kind="synchronisation">grant[id]?</label><label kind="assignment">x = 0</label></transition>
    <transition><source ref="c2"/><target ref="c0"/><label kind="guard">x &gt;= 1</label><label kind="synchronisation">done!</label></transition>
  </template>
  <template>
    <name>Server</name>
    <location id="s0" x="0" y="0"><name x="-20" y="-34">free</name></location>
    <location id="s1" x="200" y="0"><name x="180" y="-34">busy</name></location>
    <init ref="s0"/>
    <transition><source ref="s0"/><target ref="s0"/><label kind="select">id : id_t</label><label kind="synchronisation">ask[id]?</label><label kind="assignment">push(id)</label></transition>
    <transition><source ref="s1"/><target ref="s1"/><label kind="select">id : id_t</label><label kind="synchronisation">ask[id]?</label><label kind="assignment">push(id)</label></transition>
    <transition><source ref="s0"/><target ref="s1"/><label kind="guard">queue.length &gt; 0</label><label kind="synchronisation">grant[first()]!</label></transition>
    <transition><source ref="s1"/><target ref="s0"/><label kind="synchronisation">done?</label><label kind="assignment">pop()</label><nail x="100" y="80"/></transition>
  </template>
  <system>system Client, Server;</system>
</nta>
