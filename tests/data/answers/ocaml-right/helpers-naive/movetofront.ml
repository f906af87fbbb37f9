let move_front_encode f k = fun x ->
  let n = f x in
  if n = k then 0 else if n < k then n + 1 else n

let move_front_decode g k = fun n ->
  if n = 0 then g k else if n <= k then g (n - 1) else g n
