// Draws the charts in #data. Their texts come from users, so they reach the page only as text.
(() => {
  "use strict";
  // Okabe and Ito's colours, which readers with colour blindness can tell apart, then three more.
  const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7b3294", "#8c564b", "#999933", "#555555"];
  const short = (value) => {
    const size = Math.abs(value);
    const rounded = Number(value.toPrecision(8));
    return size !== 0 && (size < 1e-4 || size >= 1e6) ? rounded.toExponential() : String(rounded);
  };
  const powerOfTwo = (value) => {
    const power = Math.round(Math.log2(value));
    const raised = [...String(power)].map((digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit])).join("");
    return Math.abs(value / 2 ** power - 1) < 1e-6 ? "2" + raised : short(value);
  };

  function axis({ name, scale }, values, gap) {
    const logarithmic = scale === "log";
    const result = {
      type: "value", name, nameLocation: "middle", nameGap: gap, scale: true,
      nameTextStyle: { fontSize: 13 }, axisLine: { show: true, onZero: false },
      axisLabel: { formatter: short, hideOverlap: true }, splitLine: { lineStyle: { color: "#e4e7eb" } },
    };
    if (scale === "date") {
      return { ...result, type: "time", axisLabel: { hideOverlap: true } };
    }
    const shown = values.filter((value) => !logarithmic || value > 0);
    const low = shown.reduce((a, b) => Math.min(a, b), Infinity);
    const high = shown.reduce((a, b) => Math.max(a, b), -Infinity);
    if (logarithmic && shown.length > 0) {
      const doubling = shown.every((value) => Number.isInteger(Math.log2(value)));
      const base = doubling || high / low < 200 ? 2 : 10;
      const power = (value) => Math.log(value) / Math.log(base);
      const from = Math.floor(power(low) + 1e-9);
      const to = Math.max(Math.ceil(power(high) - 1e-9), from + 1);
      Object.assign(result, { type: "log", logBase: base, min: base ** from, max: base ** to, splitNumber: Math.min(to - from, 10) });
      // Below a quarter, the decimals of powers of two get long.
      result.axisLabel.formatter = base === 2 && from < -2 ? powerOfTwo : short;
    }
    return result;
  }

  const dateText = (milliseconds) => new Date(milliseconds).toISOString().replace(/(T00:00:00)?\.000Z|Z/, "").replace("T", " ");
  const inMilliseconds = (trace) => ({ ...trace, points: trace.points.map(([x, ...rest]) => [1000 * x, ...rest]) });

  function series(trace, logarithmic) {
    const color = trace.colour < 0 ? "#24292f" : COLOURS[trace.colour % COLOURS.length];
    const common = { name: trace.name, itemStyle: { color }, data: trace.points.map((point) => point.slice(0, 2)) };
    const bounds = trace.points.map(([x, y, low = y, high = y]) => [x, logarithmic && low <= 0 ? y : low, high]);
    const custom = (data, renderItem) => ({ ...common, type: "custom", data, renderItem, encode: { x: 0, y: [1, 2] }, clip: true, silent: true });
    const line = (width, type) => ({ ...common, type: "line", showSymbol: false, symbol: "none", lineStyle: { color, width, type } });
    switch (trace.style) {
      case "band":
        return [custom(bounds, (item, api) => item.dataIndex > 0 ? null : {
          type: "polygon", style: { fill: color, opacity: 0.2 },
          shape: { points: [...bounds.map(([x, low]) => api.coord([x, low])), ...bounds.map(([x, , high]) => api.coord([x, high])).reverse()] },
        })];
      case "markers":
      case "rings":
        return [
          { ...line(1.6, "solid"), showSymbol: true, showAllSymbol: true, symbol: trace.style === "rings" ? "emptyCircle" : "circle", symbolSize: 7 },
          custom(bounds.filter(([, low, high]) => high > low), (item, api) => {
            const [x, top] = api.coord([api.value(0), api.value(2)]);
            const bottom = api.coord([api.value(0), api.value(1)])[1];
            const points = [[x - 5, top], [x + 5, top], [x, top], [x, bottom], [x - 5, bottom], [x + 5, bottom]];
            return { type: "polyline", shape: { points }, style: { stroke: color, fill: "none", lineWidth: 1 } };
          }),
        ];
      case "dots":
        return [{ ...common, type: "scatter", symbolSize: trace.points.length > 20 ? 4 : 8 }];
      case "shaded":
        return [{ ...common, type: "scatter", data: trace.points, itemStyle: { opacity: 1 }, symbolSize: trace.points.length > 500 ? 5 : 10 }];
      case "dashed":
        return [line(1.3, "dashed")];
      default:
        return [line(trace.style === "thin" ? 0.8 : 1.8, "solid")];
    }
  }

  function legendEntry(name, traces) {
    const last = traces.filter((trace) => trace.name === name && trace.style !== "thin").pop();
    const icons = { dashed: "path://M0 0h6v2H0zM9 0h6v2H9zM18 0h6v2h-6z", line: "path://M0 0h24v2H0z", markers: "circle", rings: "emptyCircle" };
    // Nested bands overlap, so each further one looks darker.
    const depth = traces.filter((trace) => trace.style === "band" && trace.colour === last.colour).indexOf(last);
    return { name, icon: icons[last.style], itemStyle: { opacity: depth < 0 ? 1 : 1 - 0.8 ** (depth + 1) } };
  }

  // The colours end at the 98th percentile, so that one outlier does not wash out the rest.
  function colourScale({ name, points }) {
    const sizes = points.map((point) => Math.abs(point[2])).sort((a, b) => a - b);
    const reach = Number(sizes[Math.floor(0.98 * sizes.length)].toPrecision(2)) || 1;
    return {
      dimension: 2, min: -reach, max: reach, hoverLink: false, orient: "horizontal", left: "center", bottom: 0, itemHeight: 100, itemWidth: 12,
      text: [short(reach), `${name}:  ${short(-reach)}`], inRange: { color: [COLOURS[0], "#dcdcdc", COLOURS[1]] },
    };
  }

  // ECharts wraps a legend without making room for it.
  function legendRows(names, width) {
    let rows = 0;
    let used = Infinity;
    for (const name of names) {
      const entry = echarts.format.getTextRect(name, "12px sans-serif").width + 40;
      if (used + entry > width) {
        rows += 1;
        used = 0;
      }
      used += entry;
    }
    return rows;
  }

  function option(chart, width) {
    const dated = chart.horizontal.scale === "date";
    const traces = chart.traces.filter((trace) => trace.points.length > 0).map((trace) => (dated ? inMilliseconds(trace) : trace));
    const points = traces.flatMap((trace) => trace.points);
    const names = [...new Set(traces.filter((trace) => trace.style !== "thin").map((trace) => trace.name))];
    const shaded = traces.find((trace) => trace.style === "shaded");
    // ECharts wraps a title without making room for it, too.
    const title = { fontSize: width < 480 ? 13 : 15, lineHeight: 18, width: width - 16, overflow: "break" };
    const titleRows = Math.ceil(echarts.format.getTextRect(chart.title, `bold ${title.fontSize}px sans-serif`).width / (width - 40));
    return {
      // Drawn all at once, or a chart of thousands of dots could be saved half done.
      animation: false, progressive: 0, useUTC: true, backgroundColor: "#fff", textStyle: { fontFamily: "sans-serif" },
      title: { text: chart.title, subtext: points.length > 0 ? "" : "There is nothing to draw.", left: "center", top: 6, textStyle: title },
      legend: { show: names.length > 1, data: names.map((name) => legendEntry(name, traces)), bottom: 4 },
      tooltip: { renderMode: "richText", formatter: (item) => item.value.map((value, index) => (dated && index === 0 ? dateText : short)(value)).join(", ") },
      visualMap: shaded ? [colourScale(shaded)] : [],
      grid: { left: 76, right: 28, top: 26 + 18 * titleRows, bottom: 52 + (names.length > 1 || shaded ? 25 * legendRows(names, width) : 0) },
      xAxis: axis(chart.horizontal, points.map((point) => point[0]), 28),
      yAxis: axis(chart.vertical, points.flatMap((point) => point.slice(1, shaded ? 2 : 4)), 56),
      series: traces.flatMap((trace) => series(trace, chart.vertical.scale === "log")),
    };
  }

  function saveButton(holder, title) {
    const button = document.createElement("button");
    button.textContent = "Save as SVG";
    button.addEventListener("click", () => {
      const svg = holder.querySelector("svg").cloneNode(true);
      svg.removeAttribute("style");
      svg.setAttribute("viewBox", `0 0 ${svg.getAttribute("width")} ${svg.getAttribute("height")}`);
      const link = document.createElement("a");
      link.href = "data:image/svg+xml;charset=utf-8," + encodeURIComponent(new XMLSerializer().serializeToString(svg));
      link.download = title.replace(/[^\p{L}\p{N}.]+/gu, "-").toLowerCase() + ".svg";
      link.click();
    });
    return button;
  }

  // All figures first: each one's width depends on how many there are.
  function show(charts, parent) {
    const gallery = parent.appendChild(document.createElement("div"));
    gallery.className = "charts";
    const figures = charts.map((chart) => {
      const holder = document.createElement("div");
      holder.setAttribute("role", "img");
      holder.setAttribute("aria-label", chart.title);
      gallery.appendChild(document.createElement("figure")).append(holder, saveButton(holder, chart.title));
      return { chart, holder };
    });
    for (const { chart, holder } of figures) {
      const drawing = echarts.init(holder, null, { renderer: "svg" });
      const draw = () => drawing.setOption(option(chart, drawing.getWidth()));
      draw();
      // A closed fold has no width.
      new ResizeObserver(() => {
        if (holder.clientWidth > 0 && holder.clientWidth !== drawing.getWidth()) {
          drawing.resize();
          draw();
        }
      }).observe(holder);
    }
  }

  const charts = JSON.parse(document.getElementById("data").textContent);
  const place = document.getElementById("charts");
  const under = (heading) => charts.filter((chart) => chart.fold === heading);
  show(under(""), place);
  for (const heading of new Set(charts.map((chart) => chart.fold).filter((fold) => fold !== ""))) {
    const fold = place.appendChild(document.createElement("details"));
    fold.appendChild(document.createElement("summary")).textContent = `${heading} (${under(heading).length})`;
    fold.addEventListener("toggle", () => show(under(heading), fold), { once: true });
  }
})();
