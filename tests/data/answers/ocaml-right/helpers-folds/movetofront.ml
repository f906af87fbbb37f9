let move_front_encode f k x = match f x with n when n = k -> 0 | n -> n + Bool.to_int (n < k)
let move_front_decode g k = function 0 -> g k | n -> g (n - Bool.to_int (n <= k))
