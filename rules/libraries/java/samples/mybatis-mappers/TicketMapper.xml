<?xml version="1.0" encoding="UTF-8"?>
<mapper namespace="desk.TicketMapper">
  <sql id="columns">${alias}.subject, ${alias}.queue</sql>
  <sql id="ordering">ORDER BY ${order}</sql> <!-- finding: sql-injection -->
  <select id="search">
    SELECT <include refid="columns"><property name="alias" value="t"/></include> FROM tickets t
    <where>
      <if test="queue != null">queue = #{queue} AND size &lt; ${size}</if>
      <if test="direction == 'asc' or direction == 'desc'">AND direction = '${direction}'</if>
    </where>
    <include refid="ordering"/>
  </select>
  <select id="inQueues">
    SELECT subject FROM tickets WHERE state = '${state}' AND queue IN
    <foreach collection="queues" item="queue" open="(" separator="," close=")">
      '${queue}' <!-- finding: sql-injection -->
    </foreach>
  </select>
  <insert id="add">
    INSERT INTO tickets (queue, subject) VALUES ('new', #{subject, jdbcType=VARCHAR})
  </insert>
  <delete id="purge">
    <bind name="pattern" value="'%' + _parameter"/>
    DELETE FROM tickets WHERE subject LIKE '${pattern}' <!-- finding: sql-injection -->
  </delete>
</mapper>
