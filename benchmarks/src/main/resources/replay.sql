-- Judges a proposal by a log's later days, in DuckDB. scripts/accuracy prints these views, and the
-- tests on real cities assert them. The views log, trip_times and split must exist. split has one row:
-- first_date and last_date of the training, later_first and later_last, and the seconds that are late.

CREATE TABLE logged AS
WITH calls AS (
  SELECT route_id, direction, service_date::DATE AS date, trip_id, stop_id, stop_sequence::INT AS place,
         place = min(place) OVER trip AS starts, place = max(place) OVER trip AS ends,
         epoch((CASE WHEN ends THEN scheduled_arrival_time ELSE scheduled_departure_time END)::TIMESTAMP) - epoch(date) AS due,
         epoch((CASE WHEN ends THEN arrival_time ELSE departure_time END)::TIMESTAMP) - epoch(date) AS came
  FROM log WINDOW trip AS (PARTITION BY service_date, route_id, direction, trip_id))
SELECT *, CASE isodow(date) WHEN 6 THEN 'saturday' WHEN 7 THEN 'sunday' ELSE 'weekday' END AS day_type,
       lag(stop_id) OVER trip AS from_stop, came - lag(came) OVER trip AS took
FROM calls WINDOW trip AS (PARTITION BY date, route_id, direction, trip_id ORDER BY place);

CREATE TABLE planned AS
SELECT plan.*, now.start + now.seconds AS due, plan.seconds - now.seconds AS later,
       lag(plan.stop_id) OVER trip AS from_stop, plan.seconds - lag(plan.seconds) OVER trip AS allowed,
       later <> lag(later) OVER trip AS changed
FROM trip_times plan JOIN (FROM trip_times WHERE timetable = 'current') now
USING (route_id, direction, pattern, day_type, trip_id, start, link)
WINDOW trip AS (PARTITION BY plan.timetable, route_id, direction, pattern, day_type, trip_id, start ORDER BY link);

-- Each bus leaves when it did. A visit that the proposal does not know keeps its scheduled time.
CREATE TABLE replayed AS
SELECT timetable, route_id, direction, day_type, due, ends, predicted, came - due - coalesce(later, 0) AS delay,
       (delay BETWEEN -60 AND late)::INT AS kept
FROM logged CROSS JOIN split CROSS JOIN (VALUES ('current'), ('proposed')) plans(timetable)
LEFT JOIN (SELECT timetable, route_id, direction, day_type, stop_id, due, min(later) AS later, avg(on_time) AS predicted
           FROM planned GROUP BY ALL) USING (timetable, route_id, direction, day_type, stop_id, due)
WHERE date BETWEEN later_first AND later_last AND NOT starts AND came - due IS NOT NULL;

CREATE VIEW figures AS
WITH quickest AS (
  SELECT route_id, direction, from_stop, stop_id, quantile_cont(took, 0.02) AS took FROM logged, split
  WHERE date BETWEEN first_date AND last_date GROUP BY ALL HAVING count(took) >= 30),
stretches AS (
  SELECT timetable, 100 * avg((allowed < took - 30)::INT) AS impossible,
         count(*) FILTER (allowed < took - 30 AND changed) AS impossible_changed
  FROM planned JOIN quickest USING (route_id, direction, from_stop, stop_id) GROUP BY ALL),
trips AS (
  SELECT timetable, route_id, direction, pattern, day_type, trip_id, start,
         list(stop_id ORDER BY link) AS stops, max(seconds) AS whole
  FROM trip_times GROUP BY ALL),
steps AS (
  SELECT timetable, whole - lag(whole) OVER day AS step, lead(whole) OVER day - whole AS next_step FROM trips
  WINDOW day AS (PARTITION BY timetable, route_id, direction, pattern, day_type, stops ORDER BY start)),
smoothness AS (
  SELECT timetable, count(*) FILTER (abs(step) >= 300) AS jumps,
         count(*) FILTER (least(abs(step), abs(next_step)) >= 180 AND step * next_step < 0) AS zigzags
  FROM steps GROUP BY ALL),
punctuality AS (
  SELECT timetable, 100 * avg(kept) FILTER (NOT ends) AS on_time, 100 * avg(predicted) FILTER (NOT ends) AS predicted,
         100 * avg((delay < -60)::INT) FILTER (NOT ends) AS early,
         100 * avg((delay > 300)::INT) FILTER (ends) AS late_at_end, median(delay) FILTER (ends) AS delay_at_end
  FROM replayed GROUP BY ALL)
FROM punctuality JOIN stretches USING (timetable) JOIN smoothness USING (timetable);
