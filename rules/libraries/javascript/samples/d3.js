import * as d3 from 'd3';

const towns = await d3.json('https://data.example/towns');

d3.select('#tip').html(`<b>${towns[0].name}</b>`); // finding: xss medium
d3.select('#tip').text(towns[0].name);
marker.bindPopup(`<b>${towns[0].name}</b>`); // finding: xss medium
